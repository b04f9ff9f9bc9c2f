/**
 * The use cases, each written once for all front ends. They use only the domain and the SPI, and
 * know nothing of files, flags or protocols. Not offered to users.
 */
@NullMarked
package dev.cef.application;

import org.jspecify.annotations.NullMarked;
