import { declarations } from 'virtual:declarations';
import { expose } from 'comlink';
import { createService } from './service.ts';

expose(createService(declarations));
