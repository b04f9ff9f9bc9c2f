package dev.cef.cli.console;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Turns whatever went wrong into a message and an exit status. */
public final class Failures {
    public static final int USERS_FAULT = 2;
    public static final int OTHER = 1;

    private Failures() {}

    public static int report(Throwable failure, Console console) {
        if (failure instanceof InputException) {
            console.note(String.valueOf(failure.getMessage()));
            return USERS_FAULT;
        }
        if (failure instanceof UncheckedIOException && failure.getCause() instanceof StandardOutput.ClosedPipe) {
            return 0;
        }
        console.note(describe(failure));
        if (System.getenv("CEF_DEBUG") != null) {
            failure.printStackTrace(console.err());
        }
        return OTHER;
    }

    /** Messages quote users' text, which must not steer the terminal. */
    static String safe(String text) {
        return Arrays.stream(text.split("\n", -1)).map(Words::plain).collect(Collectors.joining("\n"));
    }

    private static String describe(Throwable failure) {
        if (failure instanceof PluginException || failure instanceof ServerFailure) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof UncheckedIOException) {
            return failure.getMessage() + "; check the free space and the permissions there";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; give Java more, as with CEF_JAVA_OPTS=-Xmx8g. Training holds its events, so fewer events or fields need less; a run holds its open episodes, so with very many keys a 'gap' helps";
        }
        return "a fault in CEF itself: " + failure + "; please report it, with the stack trace that CEF_DEBUG=1 prints";
    }
}
