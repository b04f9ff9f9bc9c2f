package dev.cef.adapters.http.webhook;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.runtime.Subscription;
import dev.cef.runtime.access.SecretFile;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads the file of {@code --webhooks}. No message quotes any of it, since a secret may stand in the wrong place. */
public final class WebhookFile {
    private static final List<String> SETTINGS =
            List.of("url", "secret", "namespace", "deployment", "throttle", "format");
    private static final String SECRET_REMEDY = "make one with: echo whsec_$(openssl rand -base64 32)";

    private final SecretFile file;

    private WebhookFile(Path path) {
        file = new SecretFile("--webhooks", path);
    }

    public static List<Webhook> read(Path path) {
        return new WebhookFile(path).webhooks();
    }

    private List<Webhook> webhooks() {
        Node root = parse();
        Map<String, Node> top = members(root, List.of("version", "webhooks"));
        if (!"1".equals(text(top.get("version")))) {
            throw error(
                    top.getOrDefault("version", root),
                    "this CEF reads version 1 of the format; start the file with 'version: 1', or use a later CEF");
        }
        if (!(top.get("webhooks") instanceof SequenceNode entries)) {
            throw error(
                    top.getOrDefault("webhooks", root),
                    "there is no list of webhooks; write 'webhooks:', and below it '- url: ...'");
        }
        List<Webhook> all = new ArrayList<>();
        for (Node entry : entries.getValue()) {
            Webhook next = webhook(entry, "webhook " + (all.size() + 1));
            if (all.stream()
                    .anyMatch(earlier -> earlier.subscription()
                            .id()
                            .equals(next.subscription().id()))) {
                throw error(entry, "an earlier webhook has the same url, namespace and deployment; keep one of them");
            }
            all.add(next);
        }
        return all;
    }

    private Node parse() {
        try {
            return new Compose(LoadSettings.builder().build())
                    .composeString(file.text().replace('\u00a0', ' '))
                    .orElseThrow(
                            () -> file.error("the file is empty; write 'version: 1', and a list under 'webhooks'"));
        } catch (YamlEngineException e) {
            int line = e instanceof MarkedYamlEngineException marked
                    ? marked.getProblemMark().map(Mark::getLine).orElse(0)
                    : 0;
            throw file.error(line + 1, "this is not YAML; check the indentation and the quotes, and save it as UTF-8");
        }
    }

    private Webhook webhook(Node entry, String name) {
        Map<String, Node> settings = members(entry, SETTINGS);
        String format = Objects.requireNonNullElse(text(settings.get("format")), "standard");
        if (!format.matches("(?i)standard|alertmanager")) {
            throw error(settings.getOrDefault("format", entry), "the format is unknown; give standard or alertmanager");
        }
        boolean alertmanager = format.equalsIgnoreCase("alertmanager");
        URI url = url(settings.getOrDefault("url", entry), text(settings.get("url")), alertmanager);
        String namespace = text(settings.get("namespace"));
        String deployment = text(settings.get("deployment"));
        String id = Signing.digest(url + "\n" + namespace + "\n" + deployment);
        return new Webhook(
                new Subscription(id, name, namespace, deployment),
                url,
                secret(settings.getOrDefault("secret", entry), text(settings.get("secret")), alertmanager),
                alertmanager,
                throttle(settings.get("throttle")));
    }

    private URI url(Node place, @Nullable String written, boolean alertmanager) {
        URI url;
        try {
            url = new URI(Objects.requireNonNullElse(written, ""));
        } catch (URISyntaxException e) {
            url = URI.create("");
        }
        if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("(?i)https?") || url.getPort() > 65_535) {
            throw error(place, "a webhook needs a url with http or https and a host, as in https://example.org/hook");
        }
        return alertmanager && url.getPath().matches("/?")
                ? URI.create(url.getScheme() + "://" + url.getRawAuthority() + "/api/v2/alerts")
                : url;
    }

    private byte[] secret(Node place, @Nullable String written, boolean optional) {
        if (written == null && optional) {
            return new byte[0];
        } else if (written == null
                || !written.matches("whsec_([A-Za-z0-9+/]{4})*+([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?")
                || written.equals("whsec_")) {
            throw error(place, "a webhook needs a secret, which is whsec_ and then base64; " + SECRET_REMEDY);
        }
        return Base64.getDecoder().decode(written.substring("whsec_".length()));
    }

    private long throttle(@Nullable Node node) {
        try {
            return node == null ? 0 : SettingValues.duration(Text.of(String.valueOf(text(node)), "throttle"));
        } catch (InputException quotesIt) {
            throw error(
                    requireNonNull(node), "throttle is no duration; write a number and a unit, as in 90s, 30m or 1h");
        }
    }

    private Map<String, Node> members(Node node, List<String> known) {
        if (!(node instanceof MappingNode mapping)) {
            throw error(node, "settings are expected here, as 'name: value'; there are " + Words.list(known));
        }
        Map<String, Node> members = new HashMap<>();
        for (NodeTuple member : mapping.getValue()) {
            String name = String.valueOf(text(member.getKeyNode()));
            if (!known.contains(name) || members.put(name, member.getValueNode()) != null) {
                throw error(
                        member.getKeyNode(),
                        "this setting is unknown, or given twice; " + Words.guess(name, known) + "there are "
                                + Words.list(known));
            }
        }
        return members;
    }

    private @Nullable String text(@Nullable Node node) {
        if (node == null) {
            return null;
        } else if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        throw error(node, "a single value is expected here; give one, or leave the setting out");
    }

    private InputException error(Node place, String message) {
        return file.error(place.getStartMark().map(Mark::getLine).orElse(0) + 1, message);
    }
}
