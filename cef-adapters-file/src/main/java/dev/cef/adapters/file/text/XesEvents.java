package dev.cef.adapters.file.text;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The events of a process log in XES, each with its own attributes, and its trace's as {@code case:NAME}. It reads no entity and no other file. */
final class XesEvents implements Records {
    private final TextFile file;
    private final TextInput in;
    private final XMLStreamReader xml;
    private final Map<String, String> trace = new LinkedHashMap<>();
    private boolean inTrace;
    private boolean hadEvent;

    /** {@code start} is the file's first text. */
    XesEvents(TextFile file, TextInput in, String start) {
        this.file = file;
        this.in = in;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Wide encodings, and one that the user names, have been turned into UTF-8 by now.
        boolean western = file.encoding() == null && start.matches("(?is)\\s*<\\?xml[^>]*(8859-1|windows-1252)[\"'].*");
        try {
            xml = factory.createXMLStreamReader(new InputStreamReader(
                    new SourceStream(in), western ? Charset.forName("windows-1252") : StandardCharsets.UTF_8));
        } catch (XMLStreamException e) {
            throw broken(e);
        }
    }

    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public @Nullable Row next() {
        try {
            while (xml.hasNext()) {
                int token = xml.next();
                if (token == XMLStreamConstants.END_ELEMENT) {
                    inTrace = false;
                    trace.clear();
                } else if (token == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("event")) {
                    return event();
                } else if (token == XMLStreamConstants.START_ELEMENT) {
                    enter();
                }
            }
            return null;
        } catch (XMLStreamException e) {
            throw broken(e);
        }
    }

    private void enter() throws XMLStreamException {
        if (xml.getLocalName().equals("trace")) {
            inTrace = true;
            hadEvent = false;
        } else if (inTrace && hadEvent) {
            throw new InputException(file.name() + ":" + xml.getLocation().getLineNumber()
                    + ": an attribute of a trace comes after its events, which would lack it; move it before them");
        } else if (!xml.getLocalName().equals("log")) {
            readAttribute("case:", inTrace ? trace : new HashMap<>());
        }
    }

    private Row event() throws XMLStreamException {
        long line = xml.getLocation().getLineNumber();
        Map<String, String> values = new LinkedHashMap<>(trace);
        hadEvent = true;
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            readAttribute("", values);
        }
        return new Row(line, values, values.toString());
    }

    /** Reads to the element's end. Attributes of an attribute are passed over. */
    private void readAttribute(String prefix, Map<String, String> into) throws XMLStreamException {
        String key = xml.getAttributeValue(null, "key");
        String value = xml.getAttributeValue(null, "value");
        if (key != null && value != null) {
            into.put(prefix + key, value);
        }
        for (int depth = 1; depth > 0; ) {
            int token = xml.next();
            depth += token == XMLStreamConstants.START_ELEMENT ? 1 : token == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        }
    }

    private InputException broken(XMLStreamException cause) {
        String line =
                cause.getLocation() == null ? "" : ":" + cause.getLocation().getLineNumber();
        return new InputException(
                file.name() + line + ": this XES file is broken or cut off ("
                        + Words.plain(String.valueOf(cause.getMessage()).replaceFirst("(?s).*Message: ", ""))
                        + "); export it again, with no entities of its own",
                cause);
    }

    @Override
    public void close() {
        in.close();
    }
}
