package dev.cef.flink.plan;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.flink.Setup;
import dev.cef.application.Loader;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.port.CellFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CEF's own formats, and the plugins and limits that the flags name. Each worker loads the plugins from the same paths. */
public final class WorkerSetup implements Setup {
    private static final long serialVersionUID = 1;

    private final int[] limits;
    private final String[] plugins;
    private transient @Nullable FileLoader files;

    public WorkerSetup(SetupOptions flags) {
        this(flags.limits(), flags.plugins());
        files = flags.files();
    }

    public WorkerSetup(Limits all, List<Path> places) {
        limits = Arrays.stream(Limit.values()).mapToInt(all::get).toArray();
        plugins = places.stream().map(path -> path.toAbsolutePath().toString()).toArray(String[]::new);
    }

    public FileLoader files() {
        if (files == null) {
            files = FileLoader.create(
                    limits(), Arrays.stream(plugins).map(Path::of).toList());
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
    public CellFormat.Reader cells() {
        return new TextCells().reader("", "");
    }
}
