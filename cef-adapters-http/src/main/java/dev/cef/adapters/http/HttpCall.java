package dev.cef.adapters.http;

import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.runtime.access.Grants;
import dev.cef.runtime.deployment.Planner;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.Map;
import java.util.Optional;

/** One request that has been let in, and the way to answer it. */
final class HttpCall {
    final Route route;
    final Map<String, String> options;
    final HttpHeaders headers;
    final Grants grants;
    final HttpReply reply;

    /** Set before the route's handler runs. */
    byte[] body = {};

    private final Map<String, String> variables;

    HttpCall(
            Route route,
            Map<String, String> variables,
            Map<String, String> options,
            HttpHeaders headers,
            Grants grants,
            HttpReply reply) {
        this.route = route;
        this.variables = variables;
        this.options = options;
        this.headers = headers;
        this.grants = grants;
        this.reply = reply;
    }

    String namespace() {
        return Planner.namespace(variable("namespace"));
    }

    String name() {
        return variable("name");
    }

    /** Browsers drop a part of a path that is dots alone, so an option can stand for it. */
    String key() {
        return options.getOrDefault("key", variable("key"));
    }

    String variable(String name) {
        return variables.getOrDefault(name, "");
    }

    Optional<Text> option(String name) {
        return Optional.ofNullable(options.get(name)).map(value -> Text.of(value, name));
    }

    /** One that is given with no value is on. */
    boolean isOn(String name) {
        String value = options.getOrDefault(name, "false");
        if (!value.matches("|true|false|1|0")) {
            throw new HttpFault(400, name + ": cannot use " + Words.quote(value) + "; give true or false");
        }
        return value.matches("|true|1");
    }

    /** 0 if it is not given. */
    long count(String name) {
        return count(name, options.getOrDefault(name, "0"));
    }

    static long count(String name, String digits) {
        if (!digits.matches("\\d{1,18}")) {
            throw new HttpFault(400, name + ": cannot use " + Words.quote(digits) + "; give a whole number");
        }
        return Long.parseLong(digits);
    }

    Optional<Double> probability(String name) {
        return option(name)
                .map(text -> SettingValues.number(text, "it", value -> value >= 0 && value <= 1, "from 0 to 1"));
    }

    /** As cef.proto has it; unspecified if it is not given. */
    dev.cef.v1.Emit emit() {
        return option("emit")
                .map(text -> dev.cef.v1.Emit.valueOf(
                        "EMIT_" + SettingValues.choice(text, "value", dev.cef.domain.port.Emit.class)))
                .orElse(dev.cef.v1.Emit.EMIT_UNSPECIFIED);
    }
}
