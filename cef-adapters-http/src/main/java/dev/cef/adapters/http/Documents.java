package dev.cef.adapters.http;

import dev.cef.v1.DeployRequest;
import dev.cef.v1.Deployment;
import dev.cef.v1.EventBatch;
import dev.cef.v1.Result;
import dev.cef.v1.ResultBatch;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The port to the formats that users write and read: events, records, patterns and models. Options are named as the flags are. */
public interface Documents {
    /** The options of {@link #events}. */
    List<String> READING =
            List.of("columns", "delimiter", "decimal", "encoding", "time-format", "zone", "strict", "with", "vouched");

    /** The events of a request's body, in order of time. */
    interface Upload {
        long size();

        Iterator<EventBatch> batches();

        /** Where an event stands in the body, by its place among the events, from 0. */
        String place(long event);

        long setAside();

        List<String> warnings();
    }

    /** Writes results as JSON Lines, for one thread at a time. */
    interface RecordLines {
        byte[] of(ResultBatch results);

        /** Without its line's end. */
        String of(Result result);
    }

    /**
     * What a pattern found in a file.
     *
     * @param records the first matches, each as JSON
     */
    record Trial(long matches, List<String> records, List<String> notes) {}

    Upload events(Deployment deployment, byte[] body, Map<String, String> options);

    /** Of the options, {@code with}, {@code distribution} and {@code why} count. */
    RecordLines records(Deployment deployment, Map<String, String> options);

    /** From a model file or a pattern file. A pattern that has no name takes this one, and one that has another is refused. */
    DeployRequest.Builder rule(String name, byte[] content);

    Trial tryPattern(String pattern, byte[] events, Map<String, String> options);
}
