package dev.cef.cli.option;

import dev.cef.adapters.file.records.RecordShape;
import dev.cef.domain.fault.Text;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Option;

/** The flags that say what records tell of their events. */
public final class CopyOption {
    @Option(names = "--with", split = ",", paramLabel = "FIELD", description = "Fields to copy into each record.")
    private List<String> with = new ArrayList<>();

    @Option(names = "--events", description = "Lists in each match the events that made it, with the fields of --with.")
    private boolean events;

    public boolean events() {
        return events;
    }

    /** For matches alone. */
    public RecordShape shape(CompiledPattern pattern) {
        return RecordShape.ofMatches(pattern, fields(), events);
    }

    /** Each once, whatever its case. */
    public List<String> names() {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return with.stream().map(String::strip).filter(seen::add).toList();
    }

    public List<Text> fields() {
        return names().stream().map(name -> Text.of(name, "--with")).toList();
    }
}
