package dev.cef.adapters.file.format;

import dev.cef.adapters.file.scratch.ScratchFile;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.adapters.file.text.ZipEntries;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file for the formats that are read from their end: the user's own, or a temporary copy of one that is packed or in a pipe. */
final class LocalCopy implements AutoCloseable {
    private final TextFile file;
    private final Path path;
    private final boolean temporary;

    LocalCopy(TextFile.Glance glance) {
        file = glance.file();
        temporary = !glance.inPlace();
        path = temporary ? ScratchFile.named() : file.path();
        if (temporary) {
            try (InputStream in = file.bytes();
                    OutputStream out = Files.newOutputStream(path)) {
                in.transferTo(out);
            } catch (IOException e) {
                close();
                throw file.failure(e);
            }
        }
    }

    Path path() {
        return path;
    }

    /** An entry of the archive that this is. Closing the stream closes this too. */
    InputStream entry(ZipEntries.Member member) {
        try {
            return new FilterInputStream(ZipEntries.open(path, member)) {
                @Override
                public void close() throws IOException {
                    super.close();
                    LocalCopy.this.close();
                }
            };
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** A copy that cannot be deleted now is deleted when the process ends. */
    @Override
    public void close() {
        if (temporary) {
            path.toFile().delete();
        }
    }
}
