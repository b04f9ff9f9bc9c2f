package dev.cef.adapters.http;

import dev.cef.domain.fault.Words;
import dev.cef.runtime.access.Grants;
import dev.cef.runtime.access.Right;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a request's route and checks its rights, before any of its body is read. */
record Router(List<Route> routes, RequestGuard guard) {
    HttpCall admit(HttpRequest request, HttpReply reply) {
        guard.checkSite(request.headers());
        QueryStringDecoder target = new QueryStringDecoder(request.uri());
        List<String> parts;
        Map<String, List<String>> query;
        try {
            parts = Stream.of(target.rawPath().split("/", -1))
                    .map(part -> QueryStringDecoder.decodeComponent(part.replace("+", "%2B")))
                    .toList();
            query = target.parameters();
        } catch (IllegalArgumentException e) {
            throw new HttpFault(400, "the address has a % that starts no escape; write it as %25");
        }
        List<Route> onPath =
                routes.stream().filter(route -> route.match(parts).isPresent()).toList();
        Route route = onPath.stream()
                .filter(each -> each.method().equals(request.method().name()))
                .findFirst()
                .orElseThrow(() -> unknown(onPath, reply));
        Map<String, String> variables = route.match(parts).orElseThrow();
        Right right = route.right();
        Grants grants = right == null
                ? new Grants(Map.of())
                : guard.authorise(request.headers(), right, variables.get("namespace"));
        return new HttpCall(
                route, variables, right == null ? Map.of() : options(route, query), request.headers(), grants, reply);
    }

    private static HttpFault unknown(List<Route> onPath, HttpReply reply) {
        if (onPath.isEmpty()) {
            return new HttpFault(404, "there is no such route; /v1/openapi.json lists them");
        }
        String allowed = onPath.stream().map(Route::method).collect(Collectors.joining(", "));
        reply.header("Allow", allowed);
        return new HttpFault(405, "this route takes " + allowed);
    }

    /** An option that is not understood must not seem to have been obeyed. */
    private static Map<String, String> options(Route route, Map<String, List<String>> query) {
        Map<String, String> options = new HashMap<>();
        query.forEach((name, values) -> {
            if (!route.options().contains(name)) {
                throw new HttpFault(
                        400,
                        "unknown option " + Words.quote(name) + "; " + Words.guess(name, route.options())
                                + (route.options().isEmpty()
                                        ? "this route has none"
                                        : "this route has " + Words.list(route.options())));
            }
            options.put(name, String.join(",", values));
        });
        return options;
    }
}
