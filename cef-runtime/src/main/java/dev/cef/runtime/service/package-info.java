/**
 * Implements the port. Each call checks its requests, holds back a client that does not read, and hands the work to a
 * deployment. It knows no transport and no token.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.runtime.service;

import org.jspecify.annotations.NullMarked;
