package org.safeshar;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.journal.Journal;
import org.safeshar.model.Verdict;

/** Holds the arrows and the promises of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .importUrl(SafeShar.class.getProtectionDomain().getCodeSource().getLocation());
  private static final String[] PURE =
      packages(
          "syntax outline formats machine pattern checks workspace commands shell codec journal input verdict sets.run");

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" +"))
        .map(name -> name.equals("root") ? "org.safeshar" : "org.safeshar." + name + "..")
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "model,       model",
    "bytes,       model",
    "journal,     model bytes",
    "codec,       model bytes",
    "pattern,     model bytes",
    "syntax,      model bytes",
    "checks,      model bytes journal",
    "workspace,   model bytes journal checks formats codec",
    "formats,     model bytes journal codec",
    "commands,    model bytes journal checks workspace codec formats pattern",
    "input,       model bytes journal codec syntax formats",
    "outline,     model bytes journal codec syntax input formats",
    "shell,       model bytes journal checks workspace commands pattern syntax outline formats machine",
    "machine,     model bytes journal checks workspace syntax",
    "verdict,     model bytes journal checks syntax input outline formats",
    "output,      model bytes journal workspace verdict",
    "sets,        model bytes journal checks workspace codec syntax input outline shell machine verdict output formats",
    "job,         model bytes journal checks workspace input outline sets verdict output formats",
    "create,      model bytes checks codec workspace output",
    "mail,        model",
    "integration, root model",
    "cli,         root model bytes codec create output"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(name))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.safeshar..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(packages(name + " " + allowed))))
        .check(MAIN);
  }

  @Test
  void theCommandLineUsesOnlyTheApiExceptInItsStandIns() {
    noClasses()
        .that()
        .resideInAPackage("org.safeshar.cli..")
        .and()
        .resideOutsideOfPackages("org.safeshar.cli.standin..", "org.safeshar.cli.training..")
        .should()
        // The three exceptions concern the process: its progress line, TMPDIR and its signals.
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(packages("bytes codec output"))
                .and(
                    DescribedPredicate.not(
                        HasName.Predicates.nameMatching(
                            ".*\\.(WorkMeter|TemporaryFileException|RunningCommits)"))))
        .check(MAIN);
  }

  @Test
  void readingAnArchiveCannotSeeTheHost() {
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .or()
        .resideInAPackage("org.safeshar.sets")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.nio\\.file\\..*|java\\.io\\.(RandomAccess)?File.*|.*\\.FileChannel|org\\.safeshar\\.bytes\\.Loader")
        .orShould()
        .callMethodWhere(
            calls("java.lang.System", "getenv|getPropert.*|currentTimeMillis|nanoTime|console"))
        .orShould()
        .callMethodWhere(
            calls("java.time..*|java.util.(Locale|TimeZone)", "now|systemDefault.*|getDefault"))
        .check(MAIN);
  }

  @Test
  void nothingStartsAProcess() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.Process(Builder.*)?")
        .orShould()
        .callMethodWhere(calls("java.lang.(Runtime|System)", "exec|load|loadLibrary"))
        .check(MAIN);
  }

  @Test
  void onlyTheMiltersListenerTouchesASocket() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("org.safeshar.cli.milter.Listener")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "javax?\\.net\\.(?!URI|URLEncoder|URLDecoder).*|java\\.nio\\.channels\\..*(Socket|Datagram).*")
        .check(MAIN);
  }

  @Test
  void theListenerOnlyListens() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "javax?\\.net\\.(?!URI|URLEncoder|URLDecoder|Inet(6|Socket)?Address$|(UnixDomain)?SocketAddress$"
                + "|(Standard)?(ProtocolFamily|SocketOptions?)$).*"
                + "|java\\.nio\\.channels\\.(Asynchronous.*Socket|Datagram|spi).*")
        .orShould()
        .callMethodWhere(calls("java.nio.channels.SocketChannel", "open|connect|socket"))
        .orShould()
        .callMethodWhere(calls("java.net.InetAddress", "isReachable"))
        .check(MAIN);
  }

  @Test
  void theLibraryNeitherPrintsNorExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.safeshar.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethodWhere(calls("java.lang..*", "exit|halt|printStackTrace"))
        .check(MAIN);
  }

  @Test
  void theRootHoldsOnlyPublicTypes() {
    classes()
        .that()
        .resideInAPackage("org.safeshar")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(MAIN);
  }

  @Test
  void onlyTheVerdictPackageNamesASoundVerdictInTheEngine() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("model verdict cli"))
        .should()
        .accessField(Verdict.class, "VERIFIED")
        .orShould()
        .accessField(Verdict.class, "UNCHECKED")
        .orShould()
        .callMethod(Journal.class, "toReport", Verdict.class, List.class)
        .check(MAIN);
  }

  @Test
  void staticFieldsAreFinal() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("..generated")
        .should()
        .beFinal()
        .check(MAIN);
  }

  private static DescribedPredicate<JavaMethodCall> calls(String owner, String name) {
    return DescribedPredicate.describe(
        "the target is " + owner + " " + name,
        call -> call.getTargetOwner().getName().matches(owner) && call.getName().matches(name));
  }
}
