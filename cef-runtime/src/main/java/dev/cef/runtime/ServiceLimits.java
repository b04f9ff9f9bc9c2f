package dev.cef.runtime;

import dev.cef.domain.fault.InputException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The value in force for each {@link ServiceLimit}. One that is not given has its default. */
public record ServiceLimits(Map<ServiceLimit, Long> given) {
    public static final ServiceLimits STANDARD = new ServiceLimits(Map.of());

    public ServiceLimits with(ServiceLimit limit, long value) {
        boolean isInt = limit == ServiceLimit.MESSAGE_BYTES || !limit.name().endsWith("BYTES");
        if (value < 1 || (isInt && value > Integer.MAX_VALUE)) {
            String bound = value < 1 ? "at least 1" : "at most " + Integer.MAX_VALUE;
            throw new InputException(limit.flag() + ": must be " + bound + ", not " + value);
        }
        Map<ServiceLimit, Long> more = new HashMap<>(given);
        more.put(limit, value);
        return new ServiceLimits(Map.copyOf(more));
    }

    public long get(ServiceLimit limit) {
        return given.getOrDefault(limit, limit.standard);
    }

    /** The remedy is what the client can do besides having the limit raised. */
    public CallException exceeded(ServiceLimit limit, String remedy) {
        String bound = String.format(Locale.ROOT, "%,d %s", get(limit), limit.unit);
        String message = "over the limit of " + bound + "; " + remedy + ", or raise " + limit.flag();
        return new CallException(CallException.Reason.OVER_LIMIT, message);
    }
}
