import { buildHostJar } from './java-host.ts';

buildHostJar();
