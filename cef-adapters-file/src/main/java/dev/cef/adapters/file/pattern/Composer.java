package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds nodes from SnakeYAML's events. SnakeYAML's own composer recurses; this one keeps its stack on the heap, so
 * that no depth overflows, however far the limit is raised.
 */
final class Composer {
    /** A collection whose end is still to come. A mapping's children are its keys and values in turn. */
    private record Open(CollectionStartEvent start, Text place, List<Node> children) {}

    private final Source source;
    private final Limits limits;
    private final Places places;
    private final Parser parser;
    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<String, Node> anchors = new HashMap<>();
    private long copied;
    private int reached;
    private @Nullable Node root;

    private Composer(Source source, Limits limits) {
        this.source = source;
        this.limits = limits;
        places = new Places(source);
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        parser = new ParserImpl(new StreamReader(source.text()), options);
    }

    /** The source's one document, or null where it has none. */
    static @Nullable Node compose(Source source, Limits limits) {
        return new Composer(source, limits).compose();
    }

    private @Nullable Node compose() {
        refuseUnprintable();
        for (Event event = next(); !event.is(Event.ID.StreamEnd); event = next()) {
            Text place = places.at(event.getStartMark());
            reached = place.offset();
            if (event.is(Event.ID.DocumentStart) && root != null) {
                throw place.error(
                        "a second YAML document starts here; a file holds one pattern, so remove the '---' or split the file");
            } else if (event instanceof ScalarEvent scalar) {
                refuseTag(scalar.getTag(), place);
                add(scalar(scalar, place.offset()), scalar.getAnchor());
            } else if (event instanceof AliasEvent alias) {
                add(resolve(alias.getAnchor(), place), null);
            } else if (event instanceof CollectionStartEvent start) {
                refuseTag(start.getTag(), place);
                limits.check(Limit.NESTING, open.size() + 1L, place, "nest less deeply");
                open.push(new Open(start, place, new ArrayList<>()));
            } else if (event.is(Event.ID.SequenceEnd) || event.is(Event.ID.MappingEnd)) {
                Open closed = open.pop();
                add(collection(closed), closed.start().getAnchor());
            }
        }
        return root;
    }

    private Event next() {
        try {
            return parser.getEvent();
        } catch (MarkedYAMLException e) {
            Open inner = open.peek();
            Text bracket = inner != null && inner.start().isFlow() ? inner.place() : null;
            throw SyntaxErrors.explain(e, source, bracket);
        } catch (YAMLException | IllegalArgumentException e) {
            // The scanner lets the JDK's own exceptions out, for an escape that is out of range.
            String message =
                    "the YAML after this point cannot be read; if a value has a backslash, put it in single quotes";
            throw new InputException(places.at(reached).describe(0, message), e);
        }
    }

    private void add(Node node, @Nullable String anchor) {
        if (anchor != null) {
            anchors.put(anchor, node);
        }
        if (open.isEmpty()) {
            root = node;
        } else {
            open.element().children().add(node);
        }
    }

    private Node resolve(String anchor, Text place) {
        Node node = anchors.get(anchor);
        if (node == null) {
            throw place.error("YAML reads " + Words.quote("*" + anchor)
                    + " as an alias, and no value before it has that anchor; " + Quoting.REMEDY);
        }
        copied += node.weight();
        limits.check(
                Limit.PATTERN_BYTES,
                source.text().length() + copied,
                place,
                "an alias counts as all that it stands for, so use fewer");
        return node;
    }

    private Node scalar(ScalarEvent event, int start) {
        int at = event.getAnchor() == null
                ? start
                : skipBlanks(start + 1 + event.getAnchor().length());
        String value = event.getValue();
        switch (event.getScalarStyle()) {
            case SINGLE_QUOTED, DOUBLE_QUOTED -> at++;
            case LITERAL, FOLDED -> {
                value = value.strip();
                at = places.lineEnd(at);
                while (at < source.text().length()
                        && Character.isWhitespace(source.text().charAt(at))) {
                    at++;
                }
            }
            default -> Quoting.refuseCutByComment(new Text(value, source, at), places.offset(event.getEndMark()));
        }
        return new Node.Scalar(new Text(value, source, at), event.isPlain());
    }

    /** Passes white space and comments. */
    private int skipBlanks(int from) {
        String text = source.text();
        int at = from;
        while (at < text.length() && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '#')) {
            at = text.charAt(at) == '#' ? places.lineEnd(at) : at + 1;
        }
        return at;
    }

    private static Node collection(Open closed) {
        List<Node> children = closed.children();
        if (closed.start().isFlow()) {
            Quoting.refuseCutByComma(children);
        }
        long weight = children.size();
        for (Node child : children) {
            weight += child.weight();
        }
        if (closed.start().is(Event.ID.SequenceStart)) {
            return new Node.Sequence(closed.place(), children, weight);
        }
        List<Node> keys = new ArrayList<>();
        List<Node> values = new ArrayList<>();
        for (int i = 0; i < children.size(); i += 2) {
            keys.add(children.get(i));
            values.add(children.get(i + 1));
        }
        return new Node.Mapping(closed.place(), keys, values, weight);
    }

    /** YAML would drop the tag, and with it the user's {@code !} and the word after it. */
    private static void refuseTag(@Nullable String tag, Text place) {
        if (tag != null) {
            throw place.error(
                    "YAML reads a value that starts with '!' as a tag; to negate, write 'not' in a condition and '~' in a pattern; otherwise "
                            + Quoting.REMEDY);
        }
    }

    private void refuseUnprintable() {
        String text = source.text();
        int at = 0;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (!StreamReader.isPrintable(c)) {
                throw places.at(at)
                        .error(String.format(
                                Locale.ROOT, "YAML does not allow the invisible character U+%04X; delete it", c));
            }
            at += Character.charCount(c);
        }
    }
}
