/** Internal. Generates the published suite. */
@NullMarked
package org.prepago.tools.vectors.suite;

import org.jspecify.annotations.NullMarked;
