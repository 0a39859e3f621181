/** Internal. What an operator can tell a meter to do. */
@NullMarked
package org.prepago.server.commands;

import org.jspecify.annotations.NullMarked;
