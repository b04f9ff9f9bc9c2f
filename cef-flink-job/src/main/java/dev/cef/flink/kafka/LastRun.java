package dev.cef.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.flink.api.common.JobID;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;

/**
 * A note in the cluster's checkpoint folder, from which a job finds the checkpoint that the last job of its name left. The
 * group's offsets will not do for going on: they lie beyond the events that still waited for a watermark.
 *
 * <p>The note has three lines: the format with its version, the job's id, and what the job ran.
 */
final class LastRun {
    private static final String FORMAT = "cef-last-run 1";
    private static final String CHECKPOINT = "chk-";

    private final Path checkpoints;
    private final Path note;
    private final String work;

    /** {@code work} is one line, and is equal for two jobs if one can use the other's state. */
    LastRun(String checkpoints, String name, String work) {
        this.checkpoints = new Path(checkpoints);
        this.work = work;
        note = new Path(new Path(this.checkpoints, "cef-jobs"), URLEncoder.encode(name, UTF_8) + ".txt");
    }

    /** The newest whole checkpoint of the last job, if it did the same work. */
    Optional<String> checkpoint() throws IOException {
        FileSystem files = note.getFileSystem();
        if (!files.exists(note)) {
            return Optional.empty();
        }
        List<String> lines;
        try (InputStream in = files.open(note)) {
            lines = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        if (lines.size() != 3 || !lines.get(0).equals(FORMAT) || !lines.get(1).matches("\\p{XDigit}{32}")) {
            throw new InputException(
                    note + ": this note of the last job is damaged, or from a later release; submit with -s"
                            + " and that job's checkpoint, or delete the note");
        }
        Path folder = new Path(checkpoints, lines.get(1));
        if (!lines.get(2).equals(work) || !files.exists(folder)) {
            return Optional.empty();
        }
        TreeMap<Long, Path> whole = new TreeMap<>();
        for (FileStatus entry : files.listStatus(folder)) {
            String name = entry.getPath().getName();
            if (name.matches(CHECKPOINT + "\\d{1,18}") && files.exists(new Path(entry.getPath(), "_metadata"))) {
                whole.put(Long.valueOf(name.substring(CHECKPOINT.length())), entry.getPath());
            }
        }
        return Optional.ofNullable(whole.lastEntry())
                .map(newest -> newest.getValue().toString());
    }

    void replaceBy(JobID job) throws IOException {
        try (OutputStream out = note.getFileSystem().create(note, FileSystem.WriteMode.OVERWRITE)) {
            out.write(String.join("\n", FORMAT, job.toHexString(), work, "").getBytes(UTF_8));
        }
    }
}
