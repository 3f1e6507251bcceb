/** What a daemon must not forget, in one SQLite file. The rows are the speaker's; here they are only bytes. */
@NullMarked
package io.idra.server.store;

import org.jspecify.annotations.NullMarked;
