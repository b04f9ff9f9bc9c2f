/** Offered to users: what the Flink operator needs in a job of their own. It may touch the job's plan. */
@NullMarked
package dev.cef.flink.setup;

import org.jspecify.annotations.NullMarked;
