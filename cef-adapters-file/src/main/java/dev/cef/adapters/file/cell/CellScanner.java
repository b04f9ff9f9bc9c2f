package dev.cef.adapters.file.cell;

/** Steps through a cell's bytes by digits, words and signs, without allocating. Words match in any letter case. */
abstract class CellScanner {
    byte[] bytes = {};
    int at;
    int end;
    /** How many digits the last number had. */
    int width;

    /** The place, from 1, of the name whose first three or more letters stand here; else 0. */
    final int name(String[] names) {
        int length = 0;
        while (isLetter(at + length)) {
            length++;
        }
        for (int index = 0; index < names.length && length >= 3; index++) {
            if (length <= names[index].length() && startsWith(names[index], length)) {
                at += length;
                return index + 1;
            }
        }
        return 0;
    }

    final boolean word(String word) {
        boolean found = at + word.length() <= end && startsWith(word, word.length()) && !isLetter(at + word.length());
        at += found ? word.length() : 0;
        return found;
    }

    private boolean startsWith(String word, int length) {
        for (int i = 0; i < length; i++) {
            if ((bytes[at + i] | 0x20) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** -1 where there is no digit. */
    final int number() {
        int value = 0;
        for (width = 0; width < 9 && isDigit(at); width++) {
            value = 10 * value + bytes[at++] - '0';
        }
        return width == 0 ? -1 : value;
    }

    /** Newer systems put a no-break space, narrow or not, before AM and PM. */
    final void skipSpaces() {
        while (take(' ')
                || (peek() < 0 && (take(0xC2) ? take(0xA0) : take(0xE2) ? take(0x80) && take(0xAF) : take(0xA0)))) {
            skip(" ");
        }
    }

    final void skip(String any) {
        while (at < end && any.indexOf(bytes[at]) >= 0) {
            at++;
        }
    }

    final boolean take(int c) {
        boolean found = at < end && bytes[at] == (byte) c;
        at += found ? 1 : 0;
        return found;
    }

    final int peek() {
        return at < end ? bytes[at] : 0;
    }

    final boolean isDigit(int index) {
        return index < end && bytes[index] >= '0' && bytes[index] <= '9';
    }

    final boolean isLetter(int index) {
        return index < end && (bytes[index] | 0x20) >= 'a' && (bytes[index] | 0x20) <= 'z';
    }
}
