import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, installPackages, run, SERVERS_HOME } from './obtain.ts';

/**
 * Jars from Maven Central, with all that they depend on. An artifact is `group:name:version`, and
 * after spaces the groups that it is to come without.
 */
export function mavenJars(name: string, artifacts: string[]) {
  const folder = join(SERVERS_HOME, name);
  return {
    classpath: join(folder, '*'),
    isInstalled: () => existsSync(folder) && findProgram('java') !== undefined,
    async install() {
      if (!findProgram('mvn')) await installPackages('maven', 'default-jdk-headless');
      mkdirSync(SERVERS_HOME, { recursive: true });
      const work = mkdtempSync(`${folder}-`);
      writeFileSync(join(work, 'pom.xml'), pomOf(artifacts));
      const goal = [
        'dependency:copy-dependencies',
        '-DincludeScope=runtime',
        '-DoutputDirectory=lib',
      ];
      await run('mvn', ['-q', '-B', ...goal], { cwd: work });
      if (!existsSync(folder)) renameSync(join(work, 'lib'), folder);
      rmSync(work, { recursive: true });
    },
  };
}

function pomOf(artifacts: string[]) {
  const dependencies = artifacts.map((artifact) => {
    const [coordinates, ...without] = artifact.split(' ');
    const [group, name, version] = coordinates.split(':');
    const exclusions = without.map(
      (other) => `<exclusion><groupId>${other}</groupId><artifactId>*</artifactId></exclusion>`,
    );
    return `<dependency>
      <groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version>
      <exclusions>${exclusions.join('')}</exclusions>
    </dependency>`;
  });
  return `<project>
    <modelVersion>4.0.0</modelVersion>
    <groupId>local</groupId><artifactId>server</artifactId><version>1</version>
    <dependencies>${dependencies.join('')}</dependencies>
  </project>`;
}
