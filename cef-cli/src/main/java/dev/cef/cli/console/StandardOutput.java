package dev.cef.cli.console;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** Standard output, which tells a reader that has left from any other failure. */
final class StandardOutput extends OutputStream {
    /** The reader, such as {@code head}, has all that it wants. */
    static final class ClosedPipe extends IOException {
        private static final long serialVersionUID = 1;

        private ClosedPipe(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }

    private final OutputStream out;
    private final Runnable beforeWrite;

    StandardOutput(OutputStream out, Runnable beforeWrite) {
        this.out = out;
        this.beforeWrite = beforeWrite;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length == 0) {
            return;
        }
        beforeWrite.run();
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw named(e);
        }
    }

    @Override
    public void flush() throws IOException {
        try {
            out.flush();
        } catch (IOException e) {
            throw named(e);
        }
    }

    /** Java gives no error number, only the system's words in the user's language. So we break a pipe and compare. */
    private static IOException named(IOException failure) {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            } catch (IOException broken) {
                return Objects.equals(broken.getMessage(), failure.getMessage()) ? new ClosedPipe(failure) : failure;
            }
        } catch (IOException noPipe) {
            failure.addSuppressed(noPipe);
        }
        return failure;
    }
}
