package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.PlainText;
import dev.cef.domain.event.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A place in a JSON object, such as {@code a.b}, and the fields that read it. A place remembers those below it, so a
 * member's name costs one look-up after its first time.
 */
final class JsonPath {
    /** Objects that use ids as names have no end of them. */
    private static final int REMEMBERED = 4096;

    /** The rank says which of the field's names this is; the lowest wins. */
    record Use(int field, int rank) {}

    final String name;
    final List<Use> uses = new ArrayList<>();
    /** Whether any field lies further down. */
    final boolean leadsOn;

    private final List<Input> fields;
    private final String prefix;
    private final Map<String, JsonPath> children = new HashMap<>();

    /** The object itself. */
    JsonPath(List<Input> fields) {
        this.fields = fields;
        name = "";
        prefix = "";
        leadsOn = true;
    }

    private JsonPath(List<Input> fields, String name) {
        this.fields = fields;
        this.name = name;
        prefix = name + ".";
        boolean leads = false;
        for (int field = 0; field < fields.size(); field++) {
            List<String> names = fields.get(field).names();
            for (int rank = 0; rank < names.size(); rank++) {
                String wanted = plain(names.get(rank));
                if (wanted.equalsIgnoreCase(name)) {
                    uses.add(new Use(field, rank));
                }
                leads |= wanted.regionMatches(true, 0, prefix, 0, prefix.length());
            }
        }
        leadsOn = leads;
    }

    JsonPath child(String member) {
        JsonPath child = children.get(member);
        if (child == null) {
            if (children.size() == REMEMBERED) {
                children.clear();
            }
            child = new JsonPath(fields, prefix + plain(member));
            children.put(member, child);
        }
        return child;
    }

    private static String plain(String name) {
        return PlainText.composed(name.strip());
    }
}
