package org.beamweight.kit;

/** What stands between the cells of a row. Within double quotes, nothing separates. */
public enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    COMMA(','),
    BAR('|'),

    /**
     * Any run of blanks, tabs and semicolons, as in the files of Fortran codes. A comma may follow a number. Commas
     * alone separate too, in a line that has two or more and none of the others. A # or a ! starts a comment.
     */
    BLANKS(' '),

    /** Blanks and tabs alone, as in SDDS. A ! starts a comment. */
    WORDS(' ');

    final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }
}
