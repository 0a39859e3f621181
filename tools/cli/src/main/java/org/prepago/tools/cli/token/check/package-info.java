/** Judges each row of another system's sheet of tokens. Internal. */
@NullMarked
package org.prepago.tools.cli.token.check;

import org.jspecify.annotations.NullMarked;
