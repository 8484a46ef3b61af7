package dev.tricolor.guest.internal.classfile;

/**
 * A field or a method, as an instruction names it.
 *
 * @param owner the constant that names its class; for a dynamic constant or call, the number of its
 *     bootstrap method
 */
public record MemberSymbol(int owner, String name, String descriptor) {}
