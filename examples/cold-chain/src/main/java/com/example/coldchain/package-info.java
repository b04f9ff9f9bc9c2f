/** An example of a plugin, for fridges that report their temperature and humidity. It touches only the SPI. */
@NullMarked
package com.example.coldchain;

import org.jspecify.annotations.NullMarked;
