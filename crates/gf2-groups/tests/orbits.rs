//! Orbit counts against known sequences and against duality.

use gf2_groups::Group;
use rand::SeedableRng;
use rand_pcg::Pcg64;

#[test]
fn named_groups_count_necklaces_and_bracelets() {
    let counts =
        |group: fn(u32) -> Group| Vec::from_iter((1..=10).map(|n| group(n).orbits().count()));
    let necklaces = [2, 3, 4, 6, 8, 14, 20, 36, 60, 108];
    assert_eq!(counts(Group::rotation), necklaces);
    // In a normal basis, squaring is a rotation.
    assert_eq!(counts(Group::frobenius), necklaces);
    assert_eq!(counts(Group::dihedral), [2, 3, 4, 6, 8, 13, 18, 30, 46, 78]);
    assert_eq!(Group::trivial(5).orbits().count(), 32);
}

#[test]
fn a_group_and_its_dual_have_as_many_orbits() {
    let mut rng = Pcg64::seed_from_u64(1);
    for n in (1..=10).cycle().take(300) {
        for family in [Group::random_cyclic, Group::random_field, Group::random_affine] {
            let group = family(n, &mut rng);
            assert_eq!(group.orbits().count(), group.dual().orbits().count(), "{group:?}");
        }
    }
}

#[test]
fn a_linear_group_covers_each_point_once_without_signs() {
    let mut rng = Pcg64::seed_from_u64(2);
    for n in 1..=16 {
        for family in [Group::random_cyclic, Group::random_field] {
            let orbits = family(n, &mut rng).orbits();
            let members = orbits.iter().flatten().filter(|member| !member.opposite);
            let mut points: Vec<usize> = members.map(|member| member.point).collect();
            points.sort_unstable();
            assert!(points.into_iter().eq(0..1 << n));
        }
    }
}
