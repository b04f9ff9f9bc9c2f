package dev.cef.flink.plan;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.flink.Setup;
import dev.cef.application.Loader;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.port.CellFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** CEF's own formats, and the plugins and limits that the flags name. Each worker loads the plugins from the same paths. */
public final class WorkerSetup implements Setup {
    private static final long serialVersionUID = 1;

    private final int[] limits;
    private final String[] plugins;
    private final @Nullable String zone;
    private transient @Nullable FileLoader files;

    /** The zone is the value of {@code --zone}, or null. */
    public WorkerSetup(SetupOptions flags, @Nullable String zone) {
        this(flags.limits(), flags.plugins(), zone);
        files = flags.files().inZone(zone);
    }

    public WorkerSetup(Limits all, List<Path> places, @Nullable String zone) {
        this.zone = zone;
        limits = Arrays.stream(Limit.values()).mapToInt(all::get).toArray();
        plugins = places.stream().map(path -> path.toAbsolutePath().toString()).toArray(String[]::new);
    }

    public FileLoader files() {
        if (files == null) {
            files = FileLoader.create(
                            limits(), Arrays.stream(plugins).map(Path::of).toList())
                    .inZone(zone);
        }
        return files;
    }

    public Limits limits() {
        Limits all = Limits.STANDARD;
        for (Limit limit : Limit.values()) {
            all = all.with(limit, limits[limit.ordinal()]);
        }
        return all;
    }

    @Override
    public Loader loader() {
        return files().loader();
    }

    @Override
    public CellFormat.Reader cells(Schema schema) {
        return new TextCells().reader("", zone != null ? zone : Objects.toString(schema.zone(), ""));
    }
}
