//! Storage that any back end can view as vectors.

use std::ops::{Deref, DerefMut};

use aligned_vec::{AVec, ConstAlign};

/// A fixed-length slice on the heap that starts on a 64-byte boundary.
///
/// `clone_from` between buffers of one length does not allocate.
#[derive(Debug, PartialEq, Eq)]
pub struct Buffer<T>(AVec<T, ConstAlign<64>>);

impl<T: Copy> Buffer<T> {
    /// `len` copies of `value`.
    pub fn filled(len: usize, value: T) -> Self {
        let mut items = AVec::with_capacity(64, len);
        items.resize(len, value);
        Self(items)
    }

    /// A copy of `items`.
    pub fn from_slice(items: &[T]) -> Self {
        Self(AVec::from_slice(64, items))
    }
}

impl<T: Copy> Clone for Buffer<T> {
    fn clone(&self) -> Self {
        Self::from_slice(self)
    }

    fn clone_from(&mut self, source: &Self) {
        if self.len() == source.len() {
            self.copy_from_slice(source);
        } else {
            *self = source.clone();
        }
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
