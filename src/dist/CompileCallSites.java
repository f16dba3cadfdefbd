import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Puts into the command's jar the code that the JVM would make at run time for each lambda, and for
 * each record's {@code equals} and {@code hashCode}. Making it takes a sixth of a short run or
 * more, even with a class-data archive. The library's jar stays as javac wrote it.
 */
final class CompileCallSites {
  private static final List<String> ON_THE_START_PATH =
      List.of("org/safeshar/", "org/apache/commons/cli/", "org/apache/james/mime4j/");
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type OBJECTS = Type.getType(Objects.class);
  private static final Method CONSTRUCTOR = Method.getMethod("void <init>()");
  private static final String FACTORY = "create";
  private static final String SINGLETON = "INSTANCE";

  private final Map<String, ClassNode> classes = new TreeMap<>();

  /** Rewrites the jar that is named. A second run finds nothing to change. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path jar = Path.of(args[0]);
    Path rewritten = Path.of(args[0] + ".new");
    CompileCallSites compiler = new CompileCallSites();
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(rewritten))) {
      compiler.rewrite(in, out);
    }
    compiler.verify(rewritten);
    Files.move(rewritten, jar, StandardCopyOption.ATOMIC_MOVE);
  }

  private void rewrite(ZipFile in, ZipOutputStream out) throws IOException {
    List<? extends ZipEntry> entries = Collections.list(in.entries());
    for (ZipEntry entry : entries) {
      String name = entry.getName();
      byte[] bytes = in.getInputStream(entry).readAllBytes();
      if (name.endsWith(".class") && ON_THE_START_PATH.stream().anyMatch(name::startsWith)) {
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, 0);
        classes.put(node.name, node);
      } else {
        put(name, bytes, entry, out);
      }
    }
    List.copyOf(classes.values()).forEach(this::compileCallSitesOf);
    for (ClassNode node : classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      put(node.name + ".class", writer.toByteArray(), entries.get(0), out);
    }
  }

  /** Asking for a class's members has the JVM verify it, so that bad code fails the build. */
  private void verify(Path jar) throws IOException, ClassNotFoundException {
    URL[] path = {jar.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      for (String name : classes.keySet()) {
        Class.forName(name.replace('/', '.'), false, loader).getDeclaredConstructors();
      }
    }
  }

  private static void put(String name, byte[] bytes, ZipEntry dated, ZipOutputStream out)
      throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(dated.getTimeLocal());
    out.putNextEntry(entry);
    out.write(bytes);
  }

  private void compileCallSitesOf(ClassNode owner) {
    int count = 0;
    for (MethodNode method : List.copyOf(owner.methods)) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof InvokeDynamicInsnNode site)) {
          continue;
        }
        if (site.bsm.getOwner().endsWith("/ObjectMethods") && !site.name.equals("toString")) {
          owner.methods.remove(method);
          addRecordMethod(
              owner, method(owner, method.access, new Method(method.name, method.desc)));
        } else if (site.bsm.getName().equals("metafactory")) {
          ClassNode lambda = classFor(site, owner.name + "$$Lambda" + ++count);
          joinNest(lambda, owner);
          classes.put(lambda.name, lambda);
          method.instructions.set(
              site, new MethodInsnNode(Opcodes.INVOKESTATIC, lambda.name, FACTORY, site.desc));
        }
      }
    }
  }

  /** Compares or hashes each component as its wrapper class would, which is Record's contract. */
  private static void addRecordMethod(ClassNode record, GeneratorAdapter code) {
    Type self = Type.getObjectType(record.name);
    boolean compares = code.getName().equals("equals");
    Label differs = code.newLabel();
    if (compares) {
      code.loadArg(0);
      code.instanceOf(self);
      code.ifZCmp(GeneratorAdapter.EQ, differs);
    } else {
      code.push(0);
    }
    for (FieldNode field : record.fields) {
      if ((field.access & ACC_STATIC) != 0) {
        continue;
      }
      Type type = Type.getType(field.desc);
      code.loadThis();
      code.getField(self, field.name, type);
      code.valueOf(type);
      if (compares) {
        code.loadArg(0);
        code.checkCast(self);
        code.getField(self, field.name, type);
        code.valueOf(type);
        code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
        code.ifZCmp(GeneratorAdapter.EQ, differs);
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
        code.swap();
        code.push(31);
        code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
        code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
      }
    }
    if (compares) {
      code.push(true);
      code.returnValue();
      code.mark(differs);
      code.visitFrame(Opcodes.F_NEW, 1, new Object[] {record.name}, 0, null);
      code.push(false);
    }
    code.returnValue();
  }

  /** A lambda's body is a private method, which only its nest may call. Java 11 brought nests. */
  private void joinNest(ClassNode lambda, ClassNode owner) {
    ClassNode host = owner.nestHostClass == null ? owner : classes.get(owner.nestHostClass);
    host.version = Math.max(host.version, Opcodes.V11);
    host.visitNestMember(lambda.name);
    lambda.nestHostClass = host.name;
  }

  private static ClassNode classFor(InvokeDynamicInsnNode site, String name) {
    ClassNode lambda = new ClassNode();
    String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
    int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
    lambda.visit(Opcodes.V11, access, name, null, OBJECT.getInternalName(), interfaces);
    Type[] captured = Type.getArgumentTypes(site.desc);
    addConstructor(lambda, captured);
    addFactory(lambda, site.desc, captured);
    addCall(lambda, site, captured);
    return lambda;
  }

  private static void addConstructor(ClassNode lambda, Type[] captured) {
    GeneratorAdapter code = method(lambda, ACC_PRIVATE, constructorOf(captured));
    code.loadThis();
    code.invokeConstructor(OBJECT, CONSTRUCTOR);
    for (int i = 0; i < captured.length; i++) {
      lambda.visitField(ACC_PRIVATE | ACC_FINAL, "arg" + i, captured[i].toString(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(Type.getObjectType(lambda.name), "arg" + i, captured[i]);
    }
    code.returnValue();
  }

  /** As in the JVM, a lambda that captures nothing has one instance. */
  private static void addFactory(ClassNode lambda, String descriptor, Type[] captured) {
    Type self = Type.getObjectType(lambda.name);
    GeneratorAdapter factory = method(lambda, ACC_STATIC, new Method(FACTORY, descriptor));
    GeneratorAdapter maker =
        captured.length > 0
            ? factory
            : method(lambda, ACC_STATIC, Method.getMethod("void <clinit>()"));
    maker.newInstance(self);
    maker.dup();
    maker.loadArgs();
    maker.invokeConstructor(self, constructorOf(captured));
    if (captured.length == 0) {
      lambda.visitField(ACC_STATIC | ACC_FINAL, SINGLETON, self.toString(), null, null);
      maker.putStatic(self, SINGLETON, self);
      maker.returnValue();
      factory.getStatic(self, SINGLETON, self);
    }
    factory.returnValue();
  }

  /** Adds the interface's method, by the rules that LambdaMetafactory documents. */
  private static void addCall(ClassNode lambda, InvokeDynamicInsnNode site, Type[] captured) {
    Type erased = (Type) site.bsmArgs[0];
    Handle body = (Handle) site.bsmArgs[1];
    Type[] given = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(body.getOwner());
    boolean constructs = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    boolean hasReceiver = !constructs && body.getTag() != Opcodes.H_INVOKESTATIC;
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    GeneratorAdapter code = method(lambda, ACC_PUBLIC, new Method(site.name, erased.toString()));
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (hasReceiver) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(Type.getObjectType(lambda.name), "arg" + i, captured[i]);
    }
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], given[i]);
      convert(code, given[i], wanted.get(captured.length + i));
    }
    int onInstance = body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    int opcode =
        constructs ? Opcodes.INVOKESPECIAL : hasReceiver ? onInstance : Opcodes.INVOKESTATIC;
    code.visitMethodInsn(
        opcode, body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    // A result that is not wanted stays on the stack, which the return discards.
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(
          code, constructs ? owner : Type.getReturnType(body.getDesc()), erased.getReturnType());
    }
    code.returnValue();
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    boolean fromPrimitive = from.getSort() < Type.ARRAY;
    boolean toPrimitive = to.getSort() < Type.ARRAY;
    if (fromPrimitive && toPrimitive) {
      code.cast(from, to);
    } else if (fromPrimitive) {
      code.valueOf(from);
    } else if (toPrimitive && from.equals(Type.getType(Character.class))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (toPrimitive) {
      code.unbox(to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static Method constructorOf(Type[] captured) {
    return new Method(CONSTRUCTOR.getName(), Type.VOID_TYPE, captured);
  }

  private static GeneratorAdapter method(ClassNode owner, int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, owner);
  }
}
