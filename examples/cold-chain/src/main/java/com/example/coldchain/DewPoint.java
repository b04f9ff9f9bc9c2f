package com.example.coldchain;

import dev.cef.spi.Columns;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Signature;

/** A function that opts in to columns: one loop over arrays, in place of a call for each event. */
final class DewPoint implements Evaluator {
    static final Function FUNCTION = Function.number(
            Signature.of("dewPoint", "The temperature at which the air's moisture would condense, in degrees Celsius.")
                    .reads(Sensors.TEMPERATURE)
                    .reads(Sensors.HUMIDITY),
            arguments -> new DewPoint());

    private static final double MAGNUS_B = 17.62;
    private static final double MAGNUS_C = 243.12;

    @Override
    public double evaluate(Event event) {
        return of(event.number(0), event.number(1));
    }

    @Override
    public void evaluate(Columns columns, int from, int to, double[] results) {
        double[] temperatures = columns.numbers(0);
        double[] humidities = columns.numbers(1);
        for (int row = from; row < to; row++) {
            results[row] = of(temperatures[row], humidities[row]);
        }
    }

    /** The Magnus formula, for a relative humidity in percent. A missing value is NaN, and so is its result. */
    private static double of(double celsius, double humidity) {
        double gamma = Math.log(humidity / 100) + MAGNUS_B * celsius / (MAGNUS_C + celsius);
        return MAGNUS_C * gamma / (MAGNUS_B - gamma);
    }
}
