package dev.cef.runtime.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A small text file that a flag names. No message quotes its content. */
public record SecretFile(String flag, Path path) {
    private static final int MOST_BYTES = 4 << 20;

    /** UTF-8, or UTF-16 with its mark, as PowerShell writes it. */
    public String text() {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw error("the file does not exist; check the path");
        } catch (IOException e) {
            throw error("the file cannot be read; check that it is a file, and its permissions");
        }
        if (bytes.length > MOST_BYTES) {
            throw error("the file is over 4 MB; check that it is the one you mean");
        }
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        String text = new String(bytes, mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    public InputException error(String message) {
        return new InputException(flag + " " + Words.plain(path.toString()) + ": " + message);
    }

    public InputException error(int line, String message) {
        return new InputException(flag + " " + Words.plain(path.toString()) + ":" + line + ": " + message);
    }
}
