// Each bundled policy and its files, in the order in which they join.
bundled! {
    "urdu": ["urdu.policy"],
    "sport": ["sport.txt"],
    "arabic": ["arabic/ar.lt", "arabic/ar.vt", "arabic/fa.lt", "arabic/fa.vt"],
    "han": ["han.txt"],
}
