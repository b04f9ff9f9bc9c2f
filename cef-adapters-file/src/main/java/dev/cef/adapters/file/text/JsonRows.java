package dev.cef.adapters.file.text;

import com.fasterxml.jackson.core.JsonToken;
import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects of a JSON file as rows. With no header to ask, a field is unknown only if no object has it. */
final class JsonRows extends JsonRow {
    /** So many objects give the names that are listed. */
    private static final int SAMPLE = 1000;

    private final String name;
    private final TextInput feed;
    private final JsonSplitter pieces;
    /** False for a cursor that starts in the middle, and so cannot tell that a field is unknown. */
    private final boolean fromStart;

    private final Set<String> names = new LinkedHashSet<>();
    private @Nullable JsonBlock block;
    private @Nullable String list;
    private long objects;
    private long firstOddByte;

    private JsonRows(String name, TextInput feed, JsonSplitter pieces, List<Input> fields, boolean fromStart) {
        super(fields);
        this.name = name;
        this.feed = feed;
        this.pieces = pieces;
        this.fromStart = fromStart;
    }

    /** A file is searched for the fields at once; a stream must not wait for them, and is judged at its end. */
    static Rows open(TextFile file, TextInput feed, List<Input> fields, Limits limits) {
        if (file.canBeReadAgain()) {
            try (JsonRows scout = over(file, feed, feed.ahead(), fields, limits)) {
                boolean more = true;
                while (more && scout.unseen() != null) {
                    more = scout.next();
                }
            }
        }
        return over(file, feed, feed, fields, limits);
    }

    /** The names in the first objects. */
    static List<String> names(TextFile file, TextInput feed, Limits limits) {
        try (JsonRows rows = over(file, feed, feed.ahead(), List.of(), limits)) {
            for (int row = 0; row < SAMPLE && rows.next(); row++) {
                rows.learnNames();
            }
            return List.copyOf(rows.names);
        }
    }

    private static JsonRows over(TextFile file, TextInput feed, ByteSource bytes, List<Input> fields, Limits limits) {
        return new JsonRows(file.name(), feed, new JsonSplitter(bytes, file.name(), limits), fields, true);
    }

    @Override
    public boolean next() {
        if (!pieces.next()) {
            Input unseen = unseen();
            if (fromStart && objects > 0 && unseen != null) {
                throw unknown(unseen);
            }
            return false;
        }
        load(pieces.bytes(), pieces.start(), pieces.end());
        firstOddByte = firstOddByte == 0 && wasRecoded() ? line() : firstOddByte;
        if (flaw() != Flaw.BROKEN_JSON && objects++ < SAMPLE && unseen() != null) {
            learnNames();
        }
        return true;
    }

    /** The first objects are read one by one, since they give the names. */
    @Override
    public @Nullable RowBlock block(int most) {
        if (objects < SAMPLE && (objects == 0 || unseen() != null)) {
            return null;
        }
        block = block == null ? new JsonBlock(pieces, shapes, fields.size()) : block;
        return block.fill(most) ? block : null;
    }

    private @Nullable Input unseen() {
        for (int field = 0; field < fields.size(); field++) {
            if (fields.get(field).required() && !hasSeen(field)) {
                return fields.get(field);
            }
        }
        return null;
    }

    private void learnNames() {
        for (Member member : flaw() == Flaw.BROKEN_JSON ? List.<Member>of() : members()) {
            names.add(member.name());
            if (list == null
                    && member.kind() == JsonToken.START_ARRAY
                    && member.text().equals("{")) {
                list = member.name();
            }
        }
    }

    private InputException unknown(Input field) {
        InputException error = field.notFoundIn(name, names);
        return list == null
                ? error
                : new InputException(error.getMessage() + "\nif the events are the objects in " + Words.quote(list)
                        + ", give that array alone, as from jq -c '." + Words.plain(list) + "[]'");
    }

    @Override
    public long line() {
        return pieces.line();
    }

    @Override
    public String place() {
        return name + ":" + line();
    }

    @Override
    public Rows ahead() {
        return new JsonRows(name, feed, pieces.fork(feed.ahead()), fields, false);
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (firstOddByte > 0) {
            notes.add(Decoding.note(name + ":" + firstOddByte));
        }
        if (objects == 0 && flaw() == null) {
            notes.add(name + ": the file holds no events");
        }
        if (pieces.endedInArray()) {
            notes.add(name + ": the JSON array never closes; the file may be cut off");
        }
        return notes;
    }

    @Override
    public void close() {
        pieces.close();
    }
}
