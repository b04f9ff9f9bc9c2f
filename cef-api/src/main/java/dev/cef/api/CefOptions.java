package dev.cef.api;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.application.event.JavaEvents;
import dev.cef.application.event.ReadingPolicy;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What {@link Cef#with} has set. */
record CefOptions(Map<String, String> given, Limits limits) {
    static final CefOptions STANDARD = new CefOptions(Map.of(), Limits.STANDARD);

    private static final List<String> READING = List.of(
            "time-format",
            "zone",
            "end-episodes",
            "columns",
            "delimiter",
            "lines",
            "year",
            "sheet",
            "encoding",
            "decimal",
            "strict",
            "events",
            "why",
            "throttle");

    private static final Set<ReadingPolicy> POLICIES = Set.of(
            ReadingPolicy.REJECT_UNREADABLE_NUMBERS,
            ReadingPolicy.REJECT_ABSENT_FIELDS,
            ReadingPolicy.COLUMN_TEXTS_AS_GIVEN);

    CefOptions with(String name, String value) {
        for (Limit limit : Limit.values()) {
            if (limit.flag().equals("--" + name)) {
                return new CefOptions(given, limits.with(limit, whole(name, value)));
            }
        }
        if (!READING.contains(name)) {
            List<String> names = new ArrayList<>(READING);
            Arrays.stream(Limit.values())
                    .forEach(limit -> names.add(limit.flag().substring(2)));
            throw new InputException("unknown option " + Words.quote(name) + "; " + Words.guess(name, names)
                    + "there are " + String.join(", ", names));
        }
        Map<String, String> more = new HashMap<>(given);
        more.put(name, value);
        CefOptions changed = new CefOptions(Map.copyOf(more), limits);
        // A wrong value is refused here, and not at its first use.
        changed.files().build();
        changed.keepsEvents();
        changed.givesReasons();
        changed.throttle();
        return changed;
    }

    ReadOptions.Builder files() {
        String columns = given.get("columns");
        return ReadOptions.builder()
                .columns(columns == null ? null : List.of(columns.split(",", -1)))
                .delimiter(given.get("delimiter"))
                .lines(given.get("lines"))
                .year(given.get("year"))
                .encoding(given.get("encoding"))
                .decimal(given.get("decimal"))
                .timeFormat(given.get("time-format"))
                .zone(given.get("zone"))
                .strict(on("strict"))
                .endEpisodes(endsEpisodes())
                .sheet(given.get("sheet"))
                .limits(limits);
    }

    boolean endsEpisodes() {
        return on("end-episodes");
    }

    boolean keepsEvents() {
        return on("events");
    }

    boolean givesReasons() {
        return on("why");
    }

    /** In nanoseconds; 0 for none. */
    long throttle() {
        return SettingValues.duration(Text.of(given.getOrDefault("throttle", "0"), "throttle"));
    }

    ZoneId zone() {
        return TextCells.zoneOf(given.getOrDefault("zone", "UTC"), "zone");
    }

    JavaEvents events(Schema schema) {
        String zone = given.getOrDefault("zone", Objects.toString(schema.zone(), ""));
        return new JavaEvents(schema, new TextCells().reader(given.getOrDefault("time-format", ""), zone), POLICIES);
    }

    private boolean on(String name) {
        String value = given.getOrDefault(name, "false");
        if (!value.equals("true") && !value.equals("false")) {
            throw new InputException(name + ": cannot use " + Words.quote(value) + "; give true or false");
        }
        return value.equals("true");
    }

    private static int whole(String name, String value) {
        try {
            return Integer.parseInt(value);
        } catch (NumberFormatException e) {
            throw new InputException(name + ": cannot use " + Words.quote(value) + "; give a whole number", e);
        }
    }
}
