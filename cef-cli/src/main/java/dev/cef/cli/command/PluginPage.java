package dev.cef.cli.command;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.spi.Decoder;
import dev.cef.spi.Field;
import dev.cef.spi.Function;
import dev.cef.spi.Generator;
import dev.cef.spi.Signature;
import dev.cef.spi.Stage;
import dev.cef.spi.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one plugin offers, as text for people. */
record PluginPage(Catalog catalog, String plugin) {
    String text() {
        List<String> lines = new ArrayList<>(List.of(plugin + " (" + catalog.origin(plugin) + ")"));
        for (Function function : own(catalog.functions())) {
            String kind = function.result() == Type.BOOLEAN ? "condition" : "number";
            describe(kind, function.signature(), lines);
        }
        for (Stage stage : own(catalog.stages())) {
            describe("stage", stage.signature(), lines);
        }
        for (Generator generator : own(catalog.generators())) {
            entry(
                    "generator",
                    generator.name(),
                    generator.help(),
                    List.of(
                            "columns: " + String.join(", ", generator.columns()),
                            "keys: " + generator.defaultKeys() + ", unless --keys says otherwise"),
                    lines);
        }
        for (Decoder decoder : own(catalog.decoders())) {
            entry(
                    "decoder",
                    decoder.name(),
                    decoder.help(),
                    List.of("fields: " + String.join(", ", decoder.fields())),
                    lines);
        }
        return lines.stream().map(line -> Words.plain(line) + "\n").collect(Collectors.joining());
    }

    private <T> List<T> own(List<Offer<T>> offers) {
        return offers.stream()
                .filter(offer -> offer.plugin().equals(plugin))
                .map(Offer::item)
                .toList();
    }

    private static void describe(String kind, Signature signature, List<String> lines) {
        List<String> needs = new ArrayList<>();
        for (int number = 0; number < signature.fields().size(); number++) {
            Field field = signature.fields().get(number);
            needs.add(
                    signature.valueFields().contains(number)
                            ? field.names().get(0) + " may vary from event to event"
                            : reads(field));
        }
        if (signature.timed()) {
            needs.add("reads the time");
        }
        if (signature.cells() > 0) {
            needs.add("remembers the key's episode");
        }
        entry(
                kind,
                signature.parameters().isEmpty() ? signature.name() : Catalog.usage(signature),
                signature.help(),
                needs,
                lines);
    }

    private static String reads(Field field) {
        return "reads " + String.join(" or ", field.names()) + " (" + SettingValues.word(field.type())
                + (field.required() ? ")" : ", optional)");
    }

    private static void entry(String kind, String call, String help, List<String> notes, List<String> lines) {
        String row = "  %-9s  %s";
        lines.add("");
        lines.add(row.formatted(kind, call));
        Stream.concat(help.lines(), notes.stream()).forEach(line -> lines.add(row.formatted("", "  " + line)));
    }
}
