package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * The library's YAML parser, with a check of each event on its way to the library's composer. It refuses what a pattern
 * file may not hold (tags, a second document, values that YAML cuts short) and enforces the limits on depth and size.
 */
final class CheckedParser extends ParserImpl {
    /** A list or mapping whose end is still to come, with the value of {@code size} at its start. */
    private record Open(CollectionStartEvent start, Text place, long sizeBefore, List<Text> unquotedItems) {}

    /** The composer recurses, so this bound holds however far the limit on nesting is raised. */
    private static final int MAX_DEPTH = 250;

    private static final LoadSettings SETTINGS = LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setCodePointLimit(Integer.MAX_VALUE)
            .setMaxAliasesForCollections(Integer.MAX_VALUE)
            .setAllowNonScalarKeys(true)
            .build();

    private final Places places;
    private final Limits limits;
    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<Anchor, Long> anchorSizes = new HashMap<>();
    /** About how many characters the values so far would take with their aliases written out. */
    private long size;
    /** The part of {@code size} that aliases added. */
    private long aliasSize;

    private int lastOffset;
    private int documents;

    private CheckedParser(Places places, Limits limits) {
        super(SETTINGS, new StreamReader(SETTINGS, places.source().text()));
        this.places = places;
        this.limits = limits;
    }

    /** The source's one document, or null if it has none. */
    static @Nullable Node compose(Places places, Limits limits) {
        refuseUnprintable(places);
        CheckedParser parser = new CheckedParser(places, limits);
        try {
            Node root = null;
            for (Composer composer = new Composer(SETTINGS, parser); composer.hasNext(); ) {
                root = composer.next();
            }
            return root;
        } catch (MarkedYamlEngineException e) {
            Open inner = parser.open.peek();
            Text bracket = inner != null && inner.start().isFlow() ? inner.place() : null;
            throw new InputException(SyntaxErrors.describe(e, places, bracket), e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            // The scanner lets the JDK's own exceptions out, for an escape that is out of range.
            String message =
                    "the YAML after this point cannot be read; if a value has a backslash, put it in single quotes";
            throw new InputException(places.at(parser.lastOffset).describe(0, message), e);
        }
    }

    @Override
    public Event next() {
        Event event = super.next();
        Text place = places.at(event.getStartMark());
        lastOffset = place.offset();
        if (event.getEventId() == Event.ID.DocumentStart && ++documents > 1) {
            throw place.error(
                    "a second YAML document starts here; a file holds one pattern, so remove the '---' or split the file");
        } else if (event instanceof ScalarEvent scalar) {
            checkScalar(scalar, place);
        } else if (event instanceof AliasEvent alias) {
            checkAlias(alias.getAlias(), place);
        } else if (event instanceof CollectionStartEvent start) {
            refuseTag(start.getTag(), place);
            limits.check(Limit.NESTING, open.size() + 1L, place, "nest less deeply");
            if (open.size() == MAX_DEPTH) {
                throw place.error(
                        "lists or entries are nested here, where a pattern file takes a single value; remove them");
            }
            open.push(new Open(start, place, size++, new ArrayList<>()));
        } else if (event instanceof CollectionEndEvent) {
            Open closed = open.pop();
            Quoting.refuseCutByComma(closed.unquotedItems());
            closed.start().getAnchor().ifPresent(anchor -> anchorSizes.put(anchor, size - closed.sizeBefore()));
        }
        return event;
    }

    private void checkScalar(ScalarEvent scalar, Text place) {
        refuseTag(scalar.getTag(), place);
        long length = scalar.getValue().length() + 1L;
        size += length;
        scalar.getAnchor().ifPresent(anchor -> anchorSizes.put(anchor, length));
        if (scalar.isPlain()) {
            Text value = places.scalar(scalar.getValue(), scalar.getScalarStyle(), scalar.getAnchor(), place);
            Quoting.refuseCutByComment(value, places.at(scalar.getEndMark()).offset());
            if (!open.isEmpty() && open.element().start().isFlow()) {
                open.element().unquotedItems().add(value);
            }
        }
    }

    private void checkAlias(Anchor anchor, Text place) {
        Long length = anchorSizes.get(anchor);
        if (length == null) {
            throw place.error("YAML reads " + Words.quote("*" + anchor.getValue())
                    + " as an alias, and no value before it has that anchor; " + Quoting.REMEDY);
        }
        size += length;
        aliasSize += length - 1;
        limits.check(
                Limit.PATTERN_BYTES,
                places.source().text().length() + aliasSize,
                place,
                "an alias counts as all that it stands for, so use fewer");
    }

    /** YAML would drop the tag, and with it the user's {@code !} and the word after it. */
    private static void refuseTag(Optional<String> tag, Text place) {
        if (tag.isPresent()) {
            throw place.error(
                    "YAML reads a value that starts with '!' as a tag; to negate, write 'not' in a condition and '~' in a pattern; otherwise "
                            + Quoting.REMEDY);
        }
    }

    private static void refuseUnprintable(Places places) {
        String text = places.source().text();
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int c = text.codePointAt(at);
            if (!StreamReader.isPrintable(c)) {
                throw places.at(at)
                        .error(String.format(
                                Locale.ROOT, "YAML does not allow the invisible character U+%04X; delete it", c));
            }
        }
    }
}
