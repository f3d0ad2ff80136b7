"""The kinds of note that only a Dewey schedule has."""

FAMILIES = {
    "add": "add",
    "zeros": "subdivisions",
    "subdivisions-at": "subdivisions",
    "none-start-with-zero": "",
    "no-other-subdivisions": "",
    "built": "",
    "periods": "periods",
    "preference": "preference",
    "caption-when-added": "caption-when-added",
}
"""In a schedule that extends another, a note replaces the inherited notes of its family, if it has one."""

COMPLETENESS = ("none-start-with-zero", "no-other-subdivisions")
"""The kinds that say that nothing is left out, and so hold for one edition only."""
