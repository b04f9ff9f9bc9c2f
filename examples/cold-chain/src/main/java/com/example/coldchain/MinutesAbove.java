package com.example.coldchain;

import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;

/** A function with state. One instance serves all keys, so what it remembers goes into the event's memory. */
record MinutesAbove(double limit) implements Evaluator {
    static final Function FUNCTION = Function.number(
            Signature.of("minutesAbove", "Minutes since the temperature rose above the limit; 0 while it is not above.")
                    .takes("limit", Type.NUMBER)
                    .reads(Sensors.TEMPERATURE)
                    .readsTime()
                    .remembers(1),
            arguments -> new MinutesAbove(arguments.number(0)));

    private static final int SINCE = 0;
    private static final double NANOS_PER_MINUTE = 60e9;

    @Override
    public double evaluate(Event event) {
        double temperature = event.number(0);
        if (Double.isNaN(temperature)) {
            return Double.NaN;
        }
        Memory memory = event.memory();
        if (temperature <= limit) {
            memory.setTime(SINCE, Memory.NO_TIME);
            return 0;
        }
        if (memory.time(SINCE) == Memory.NO_TIME) {
            memory.setTime(SINCE, event.time());
        }
        return (event.time() - memory.time(SINCE)) / NANOS_PER_MINUTE;
    }
}
