package dev.cef.domain.port;

import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import java.util.Map;

/** The port to the text files that a pattern names, such as a table of ports. */
@FunctionalInterface
public interface Attachments {
    /** The file's content. One that cannot be had is an error at the name. */
    String read(Text name);

    /** Just the files that came with a model or a request. */
    static Attachments of(Map<String, String> files) {
        return name -> {
            String content = files.get(name.value());
            if (content == null) {
                throw name.error(
                        "the file " + Words.quote(name.value()) + " did not come with this pattern; supply it too");
            }
            return content;
        };
    }
}
