export { freshetHome } from '../../core/settings/home.ts';
