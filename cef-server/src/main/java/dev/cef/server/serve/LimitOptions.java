package dev.cef.server.serve;

import dev.cef.cli.option.Flag;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A flag for each of a server's limits. */
final class LimitOptions {
    ServiceLimits given = ServiceLimits.STANDARD;

    @Spec
    void addLimits(CommandSpec command) {
        for (ServiceLimit limit : ServiceLimit.values()) {
            var flag = new Flag<>(Long.class, value -> given = given.with(limit, value));
            command.addOption(flag.named(limit.flag(), "N", limit.help).build());
        }
    }
}
