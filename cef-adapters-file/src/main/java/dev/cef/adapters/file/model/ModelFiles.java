package dev.cef.adapters.file.model;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads model files from disk. */
public final class ModelFiles {
    private static final int START = 256;

    private ModelFiles() {}

    /** Whether a file is meant as a model; false too if it is a pipe or cannot be read. */
    public static boolean isModel(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return JsonModels.isModel(in.readNBytes(START));
        } catch (IOException e) {
            return false;
        }
    }

    /** For a file that may be either, so that one that is missing is not called a pattern file. */
    public static boolean isModelAndNoPattern(Path file) {
        if (Files.notExists(file)) {
            throw new InputException(Words.plain(file.toString())
                    + ": the file does not exist; name a pattern file, or a model from 'cef train'");
        }
        return isModel(file);
    }

    /** Of a file that is no model, such as a huge one of events, just enough is read to say so. */
    public static byte[] read(Path file) {
        String name = Words.plain(file.toString());
        try (InputStream in = Files.newInputStream(file)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.write(in.readNBytes(START));
            if (JsonModels.isModel(bytes.toByteArray())) {
                in.transferTo(bytes);
            }
            return bytes.toByteArray();
        } catch (IOException e) {
            String cause = e instanceof NoSuchFileException
                    ? "does not exist; check the path, or make it with 'cef train'"
                    : e instanceof AccessDeniedException
                            ? "may not be read; check its permissions"
                            : "cannot be read (" + Words.plain(String.valueOf(e.getMessage())) + "); check the path";
            throw new InputException(name + ": the model file " + cause, e);
        }
    }
}
