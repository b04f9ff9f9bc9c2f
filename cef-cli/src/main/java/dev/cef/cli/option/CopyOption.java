package dev.cef.cli.option;

import dev.cef.domain.fault.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Option;

/** The flag that names the fields to copy from an event into its records. */
public final class CopyOption {
    @Option(names = "--with", split = ",", paramLabel = "FIELD", description = "Fields to copy into each record.")
    private List<String> with = new ArrayList<>();

    /** Each once, whatever its case. */
    public List<String> names() {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return with.stream().map(String::strip).filter(seen::add).toList();
    }

    public List<Text> fields() {
        return names().stream().map(name -> Text.of(name, "--with")).toList();
    }
}
