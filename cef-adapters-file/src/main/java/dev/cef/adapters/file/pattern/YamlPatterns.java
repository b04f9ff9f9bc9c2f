package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.EventRules;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.Lookup;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.port.PatternFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads the YAML of a pattern file. Every scalar is text, so {@code on}, {@code no} and {@code 007} stay as written. */
public final class YamlPatterns implements PatternFormat {
    private static final int VERSION = 2;
    private static final List<String> LOOKUP_KEYS = List.of("file", "on");
    public static final List<String> KEYS = List.of(
            "name",
            "version",
            "fields",
            "lookup",
            "compute",
            "where",
            "key",
            "time",
            "tiebreak",
            "gap",
            "deadline",
            "until",
            "prepare",
            "define",
            "parts",
            "pattern",
            "selection",
            "window",
            "after-match",
            "measures",
            "features",
            "forecast",
            "model");

    @Override
    public PatternDefinition parse(Source source, Limits limits) {
        Text start = new Text("", source, 0);
        limits.check(Limit.PATTERN_BYTES, source.text().length(), Text.of("", source.name()), "shorten the pattern");
        Places places = new Places(source);
        Node root = CheckedParser.compose(places, limits);
        if (!(root instanceof MappingNode mapping)) {
            throw (root == null ? start : places.text(root))
                    .error((root == null ? "the file is empty" : "this is not a pattern file")
                            + "; one has 'key: value' lines, such as 'define:' and 'pattern: a b'");
        }
        Map<String, Entry> entries = Entry.allOf(mapping, places);
        // First, since a later version's keys would otherwise be blamed on the user's spelling.
        int version = version(text(entries, "version"));
        entries.values().forEach(entry -> checkKnown(entry.name()));
        Text pattern = text(entries, "pattern");
        if (pattern == null) {
            throw start.error(
                    "the key 'pattern' is missing; add an unindented line such as 'pattern: a b', with names from 'define'");
        }
        List<Text> time = list(entries, "time");
        Text name = text(entries, "name");
        return new PatternDefinition(
                source,
                version,
                name == null ? stem(source.name()) : name.value(),
                named(entries, "fields"),
                new EventRules(
                        named(entries, "compute"),
                        text(entries, "where"),
                        list(entries, "tiebreak"),
                        time.size() > 1 ? time : List.of(),
                        lookups(entries.get("lookup"))),
                list(entries, "key"),
                time.isEmpty() ? null : time.get(0),
                text(entries, "gap"),
                text(entries, "deadline"),
                text(entries, "until"),
                list(entries, "prepare"),
                named(entries, "define"),
                named(entries, "parts"),
                pattern,
                matching(entries),
                named(entries, "measures"),
                list(entries, "features"),
                forecast(entries),
                model(entries, version),
                ZoneOffset.UTC);
    }

    /** The pattern's text. If the pattern is named only by its file, a {@code name} key is added. */
    public static String withName(PatternDefinition definition, Limits limits) {
        String text = definition.source().text();
        Places places = new Places(definition.source());
        if (!(CheckedParser.compose(places, limits) instanceof MappingNode root)
                || Entry.allOf(root, places).containsKey("name")) {
            return text;
        }
        String entry =
                "name: \"" + Words.plain(definition.name().replace("\\", "\\\\").replace("\"", "\\\"")) + "\"";
        int start = places.text(root).offset();
        if (text.charAt(start) == '{') {
            return text.substring(0, start + 1) + entry + ", " + text.substring(start + 1);
        }
        String indent = " ".repeat(start - text.lastIndexOf('\n', start) - 1);
        return text.substring(0, start) + entry + "\n" + indent + text.substring(start);
    }

    private static int version(@Nullable Text version) {
        int number = version == null ? 1 : SettingValues.integer(version, "version", 1);
        if (version != null && number > VERSION) {
            throw version.error("this pattern file is in version "
                    + version.value().strip() + " of the format, and this CEF reads up to version " + VERSION
                    + "; use a later release of CEF");
        }
        return number;
    }

    private static void checkKnown(Text key) {
        if (KEYS.contains(key.value())) {
            return;
        }
        boolean ofForecast = ForecastSettings.NAMES.contains(key.value());
        if (ofForecast || ModelSettings.NAMES.contains(key.value())) {
            throw key.error("unknown key " + Words.quote(key.value()) + " at this level; indent it under '"
                    + (ofForecast ? "forecast" : "model") + ":'");
        }
        throw SettingValues.unknown(key, "key", KEYS);
    }

    private static List<Lookup> lookups(@Nullable Entry entry) {
        if (entry == null) {
            return List.of();
        }
        List<Lookup> lookups = new ArrayList<>();
        for (Node item : entry.value() instanceof SequenceNode several ? several.getValue() : List.of(entry.value())) {
            Map<String, Text> given = new HashMap<>();
            for (Named setting : new Entry(entry.name(), item, entry.places()).named()) {
                if (!LOOKUP_KEYS.contains(setting.name().value())) {
                    throw SettingValues.unknown(setting.name(), "key", LOOKUP_KEYS);
                }
                given.put(setting.name().value(), setting.value());
            }
            Text file = given.get("file");
            Text on = given.get("on");
            if (file == null || on == null) {
                throw entry.name()
                        .error("a lookup needs 'file' and 'on'; write it as {file: machines.csv, on: machine}");
            }
            lookups.add(new Lookup(file, on, LookupTables.READER));
        }
        return List.copyOf(lookups);
    }

    private static MatchRules matching(Map<String, Entry> entries) {
        Text selection = text(entries, "selection");
        Text window = text(entries, "window");
        Text afterMatch = text(entries, "after-match");
        MatchRules rules = new MatchRules(
                selection == null
                        ? MatchRules.STANDARD.selection()
                        : SettingValues.choice(selection, "selection", Selection.class),
                0,
                afterMatch == null
                        ? MatchRules.STANDARD.afterMatch()
                        : SettingValues.choice(afterMatch, "after-match", AfterMatch.class));
        return window == null ? rules : rules.withWindow(window);
    }

    private static ForecastSettings forecast(Map<String, Entry> entries) {
        ForecastSettings settings = ForecastSettings.STANDARD;
        for (Named setting : named(entries, "forecast")) {
            settings = settings.with(setting.name(), setting.value());
        }
        return settings;
    }

    private static ModelSettings model(Map<String, Entry> entries, int version) {
        ModelSettings settings = version == 1 ? ModelSettings.STANDARD : ModelSettings.AUTOMATIC;
        for (Named setting : named(entries, "model")) {
            settings = settings.with(setting.name(), setting.value());
        }
        return settings;
    }

    private static @Nullable Text text(Map<String, Entry> entries, String key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.text();
    }

    private static List<Text> list(Map<String, Entry> entries, String key) {
        Entry entry = entries.get(key);
        return entry == null ? List.of() : entry.list();
    }

    private static List<Named> named(Map<String, Entry> entries, String key) {
        Entry entry = entries.get(key);
        return entry == null ? List.of() : entry.named();
    }

    /** Both separators count, as a model carries its source's name from one system to another. */
    private static String stem(String path) {
        String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        int dot = file.lastIndexOf('.');
        return dot > 0 ? file.substring(0, dot) : file;
    }
}
