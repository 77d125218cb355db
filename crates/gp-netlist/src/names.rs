//! The names that written code can take.

use crate::Error;

/// The keywords of C23, Verilog-2005 and Python, and other names that the output cannot take.
const RESERVED: &str = "alignas alignof always and asm assign auto automatic begin bool break buf \
    bufif0 bufif1 case casex casez cell char cmos config const constexpr continue deassign default \
    defparam design disable do double edge else end endcase endconfig endfunction endgenerate \
    endmodule endprimitive endspecify endtable endtask enum event extern false float for force \
    forever fork function generate genvar goto highz0 highz1 if ifnone incdir include initial \
    inline inout input instance int integer join large liblist library localparam logic long \
    macromodule main medium module nand negedge nmos nor noshowcancelled not notif0 notif1 nullptr \
    or output parameter pmos posedge primitive pull0 pull1 pulldown pullup pulsestyle_ondetect \
    pulsestyle_onevent rcmos real realtime reg register release repeat restrict return rnmos rpmos \
    rtran rtranif0 rtranif1 scalared short showcancelled signed sizeof small specify specparam \
    static static_assert strong0 strong1 struct supply0 supply1 switch table task thread_local \
    time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg true typedef typeof union unsigned \
    use uwire vectored void volatile wait wand weak0 weak1 while wire wor xnor xor \
    False None True as assert async await class def del elif except finally from global import in \
    is lambda nonlocal pass raise try with yield BooleanFunction";

/// Checks that a name is an identifier, and no keyword, in C, Verilog and Python.
pub fn check_name(name: &str) -> Result<(), Error> {
    let fits = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !RESERVED.split(' ').any(|word| word == name);
    if fits { Ok(()) } else { Err(Error::Name(name.to_owned())) }
}

/// What the C library defines, or a compiler builds in. A program that defines one again is wrong.
const C_LIBRARY: &str = include_str!("c-library.txt");
/// The same for mathematical functions, which also come with each of [`FLOAT_ENDINGS`].
const C_MATH: &str = include_str!("c-math.txt");
const FLOAT_ENDINGS: &[&str] =
    &["", "f", "l", "f16", "f32", "f64", "f128", "f32x", "f64x", "d32", "d64", "d128"];

/// [`check_name`], and that C does not have the name already.
pub(crate) fn check_c_name(name: &str) -> Result<(), Error> {
    let listed = |list: &str, name: &str| list.split_whitespace().any(|word| word == name);
    let mut stems = FLOAT_ENDINGS.iter().filter_map(|ending| name.strip_suffix(ending));
    if listed(C_LIBRARY, name) || stems.any(|stem| listed(C_MATH, stem)) {
        return Err(Error::Name(name.to_owned()));
    }
    check_name(name)
}
