// A part of the site that is loaded at its first request, so that start-up and the hop do not pay for it.
import type Router from '@koa/router';
import type { Site } from './site.js';

export type AddRoutes<Given extends Site> = (router: Router, site: Given) => void;

export interface Area<Given extends Site = Site> {
  /** The first path segments that it serves. Areas that share one are loaded together. */
  segments: string[];
  load(): Promise<AddRoutes<Given>>;
}
