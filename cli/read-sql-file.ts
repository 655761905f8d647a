export { readTextFile as readSqlFile } from '../coordinator/store/text-file.ts';
