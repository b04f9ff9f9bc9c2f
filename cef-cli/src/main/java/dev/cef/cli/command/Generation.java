package dev.cef.cli.command;

import dev.cef.adapters.file.records.CsvRows;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.spi.Generator;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** A plugin's generator, writing CSV. */
record Generation(Offer<Generator> offer) {
    static Generation of(Catalog catalog, String name) {
        return new Generation(catalog.generators().stream()
                .filter(offer -> offer.item().name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> SettingValues.unknown(
                        Text.of(name, "cef generate"),
                        "generator",
                        catalog.generators().stream()
                                .map(offer -> offer.item().name())
                                .toList())));
    }

    void write(long seed, long events, int keys, OutputStream out) {
        Generator generator = offer.item();
        try {
            CsvRows.write(generator.columns(), rows -> generator.generate(seed, events, keys, rows), out);
        } catch (IllegalArgumentException e) {
            throw new InputException("cef generate " + generator.name() + ": " + e.getMessage(), e);
        } catch (UncheckedIOException e) {
            throw e;
        } catch (Exception | Error e) {
            throw PluginException.of("cef generate", offer.plugin(), generator.name(), e);
        }
    }
}
