package com.example.coldchain;

import dev.cef.spi.Field;

/** The fields of a reading, with the other names that they often have. */
final class Sensors {
    static final Field TEMPERATURE = Field.number("temperature", "temp", "celsius");
    static final Field HUMIDITY = Field.number("humidity", "rh");

    private Sensors() {}
}
