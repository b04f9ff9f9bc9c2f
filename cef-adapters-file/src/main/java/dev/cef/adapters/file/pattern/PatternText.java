package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Lookup;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.language.syntax.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a definition as a pattern file that {@link YamlPatterns} reads back. Comments are not kept. */
public final class PatternText {
    private final StringBuilder text = new StringBuilder();

    private PatternText() {}

    public static String of(PatternDefinition definition) {
        PatternText out = new PatternText();
        if (definition.version() > 1) {
            out.value("version", String.valueOf(definition.version()));
        }
        out.value("name", definition.name());
        out.named("fields", definition.fields());
        out.lookups(definition.events().lookups());
        out.named("compute", definition.events().compute());
        out.optional("where", definition.events().where());
        if (definition.key().size() == 1) {
            out.optional("key", definition.key().get(0));
        } else {
            out.list("key", definition.key());
        }
        if (definition.events().timeParts().isEmpty()) {
            out.optional("time", definition.time());
        } else {
            out.list("time", definition.events().timeParts());
        }
        out.list("tiebreak", definition.events().tiebreak());
        out.optional("gap", definition.gap());
        out.optional("deadline", definition.deadline());
        out.optional("until", definition.until());
        out.list("prepare", definition.prepare());
        out.named("define", definition.define());
        out.named("parts", definition.parts());
        out.optional("pattern", definition.pattern());
        out.matching(definition.matching());
        out.named("measures", definition.measures());
        out.list("features", definition.features());
        out.settings("forecast", definition.forecast());
        out.settings("model", definition.model());
        return out.text.toString();
    }

    private void lookups(List<Lookup> lookups) {
        text.append(lookups.isEmpty() ? "" : "lookup:\n");
        for (Lookup lookup : lookups) {
            value("  - file", lookup.file().value());
            value("    on", lookup.on().value());
        }
    }

    private void matching(MatchRules matching) {
        if (matching.selection() != MatchRules.STANDARD.selection()) {
            value("selection", SettingValues.word(matching.selection()));
        }
        if (matching.window() != MatchRules.STANDARD.window()) {
            value("window", String.valueOf(matching.window()));
        }
        optional("window", matching.timeWindow());
        if (matching.afterMatch() != MatchRules.STANDARD.afterMatch()) {
            value("after-match", SettingValues.word(matching.afterMatch()));
        }
    }

    private void settings(String key, Settings settings) {
        text.append(settings.given().isEmpty() ? "" : key + ":\n");
        settings.given().forEach((name, given) -> value("  " + name, given.value()));
    }

    private void named(String key, List<Named> entries) {
        text.append(entries.isEmpty() ? "" : key + ":\n");
        entries.forEach(entry ->
                value("  " + Words.yaml(entry.name().value()), entry.value().value()));
    }

    private void list(String key, List<Text> items) {
        text.append(items.isEmpty() ? "" : key + ":\n");
        items.forEach(
                item -> text.append("  - ").append(Words.yaml(item.value())).append('\n'));
    }

    private void optional(String key, @Nullable Text given) {
        if (given != null) {
            value(key, given.value());
        }
    }

    private void value(String key, String value) {
        text.append(key).append(": ").append(Words.yaml(value)).append('\n');
    }
}
