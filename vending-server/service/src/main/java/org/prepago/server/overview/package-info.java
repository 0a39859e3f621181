/** Internal. Figures about the whole utility, and finding meters. It only reads, and remembers what is costly to read. */
@NullMarked
package org.prepago.server.overview;

import org.jspecify.annotations.NullMarked;
