/** The commands that make and explain tokens. Internal. */
@NullMarked
package org.prepago.tools.cli.token;

import org.jspecify.annotations.NullMarked;
