package dev.cef.adapters.file.cell;

/** What parts a number's whole from its fraction. The other mark then parts thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    final char sign;
    final char thousands;

    DecimalMark(char sign, char thousands) {
        this.sign = sign;
        this.thousands = thousands;
    }
}
