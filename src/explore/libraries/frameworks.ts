// What common frameworks supply. A plan may use these for the first time, in a checkout with nothing installed.

import { partsOf } from "../../core/checks/sources";
import { isLockFile } from "../../core/file-roles";
import { nameOf } from "../../core/paths";
import type { CachedFiles } from "../cached-files";
import { LANGUAGES } from "../languages";
import { oneOf } from "../languages/shared/library";

interface Framework {
  package: string;
  /** Packages that come with it, and that its users import without declaring them. */
  brings?: string[];
  has: (name: string) => boolean;
}

const FRAMEWORKS: Framework[] = [
  {
    package: "react",
    has: oneOf(`
      React useState useEffect useLayoutEffect useMemo useCallback useRef useContext useReducer useId
      useTransition useDeferredValue useOptimistic useActionState useFormStatus useSyncExternalStore
      useImperativeHandle startTransition createContext createPortal forwardRef memo lazy Suspense
      Fragment ReactNode`),
  },
  {
    package: "next",
    brings: ["server-only", "client-only", "styled-jsx"],
    has: oneOf(`
      notFound redirect permanentRedirect revalidatePath revalidateTag cookies headers useRouter
      usePathname useSearchParams useParams generateMetadata generateStaticParams NextRequest NextResponse
      Metadata Link dynamic`),
  },
  {
    package: "@tanstack/react-query",
    has: oneOf(`
      useQuery useQueries useMutation useInfiniteQuery useSuspenseQuery useQueryClient invalidateQueries
      setQueryData queryOptions keepPreviousData`),
  },
  {
    package: "vue",
    has: oneOf(`
      ref shallowRef reactive computed watch watchEffect toRef toRefs nextTick provide inject onMounted
      onUnmounted onBeforeUnmount defineProps defineEmits defineModel defineExpose`),
  },
  {
    package: "nuxt",
    brings: ["vue", "vue-router", "h3", "nitropack", "ofetch"],
    has: oneOf(`
      $fetch useFetch useAsyncData useState useRoute useRouter useHead useCookie useRuntimeConfig
      useNuxtApp navigateTo createError definePageMeta defineEventHandler readBody getQuery`),
  },
  {
    package: "vitest",
    has: oneOf(`
      vi expect describe it beforeEach afterEach beforeAll afterAll`),
  },
  {
    package: "jest",
    has: oneOf(`
      jest expect describe it beforeEach afterEach beforeAll afterAll`),
  },
  {
    package: "pytest",
    has: oneOf(`
      pytest monkeypatch tmp_path capsys caplog parametrize raises approx`),
  },
  {
    package: "django",
    brings: ["asgiref", "sqlparse"],
    has: oneOf(`
      get_object_or_404 get_list_or_404 render redirect reverse reverse_lazy transaction timezone settings
      cache messages gettext gettext_lazy login_required permission_required override_settings Http404
      HttpResponse JsonResponse PermissionDenied ValidationError DoesNotExist F Q Count Sum Avg Min Max
      Exists OuterRef Subquery Prefetch Coalesce objects select_related prefetch_related select_for_update
      annotate aggregate get_or_create update_or_create bulk_create bulk_update values_list
      refresh_from_db full_clean`),
  },
  {
    package: "fastapi",
    brings: ["starlette", "pydantic", "anyio"],
    has: oneOf(`
      APIRouter BackgroundTasks Body Depends Header HTTPException Query Request Response Security
      UploadFile status TestClient`),
  },
  {
    package: "pydantic",
    has: oneOf(`
      BaseModel ConfigDict field_validator model_validator computed_field model_validate model_dump
      model_copy`),
  },
  {
    package: "sqlmodel",
    brings: ["sqlalchemy", "pydantic"],
    has: oneOf(`
      Session select Relationship col`),
  },
  {
    package: "alembic",
    brings: ["sqlalchemy", "mako"],
    has: oneOf(`
      op add_column drop_column batch_alter_table`),
  },
  {
    package: "flask",
    brings: ["werkzeug", "jinja2", "click", "itsdangerous", "markupsafe"],
    has: oneOf(`
      abort current_app jsonify make_response render_template url_for Blueprint`),
  },
  {
    package: "rails",
    has: oneOf(`
      Rails ActiveRecord ActiveSupport I18n find_by find_each find_or_create_by where pluck includes joins
      exists update_all update_column transaction with_lock validates before_action after_commit
      deliver_later perform_later redirect_to number_to_currency travel_to`),
  },
  {
    package: "laravel/framework",
    has: oneOf(`
      now today config abort abort_if abort_unless auth cache collect dispatch optional route trans Carbon
      Str Arr DB Log Cache Gate Mail Queue Storage Schema Rule findOrFail firstOrFail firstOrCreate
      updateOrCreate whereHas`),
  },
];

/** The frameworks that a manifest names, or that one of those brings. */
export async function frameworksIn(files: CachedFiles): Promise<Framework[]> {
  const isManifest = (path: string) =>
    !isLockFile(path) && LANGUAGES.some(({ packages }) => packages?.manifests.test(nameOf(path)));
  const declared = new Set<string>();
  for await (const { text } of files.readEach(files.files.filter(isManifest))) {
    for (const word of text.toLowerCase().split(/[^\w@/-]+/)) declared.add(word);
  }
  const brought = FRAMEWORKS.flatMap((one) => (declared.has(one.package) && one.brings) || []);
  return FRAMEWORKS.filter((one) => declared.has(one.package) || brought.includes(one.package));
}

/** `vi.useFakeTimers`, or the `select_related` of `Loan.objects.select_related`. */
export async function isFromFramework(symbol: string, files: CachedFiles): Promise<boolean> {
  const parts = partsOf(symbol);
  const names = [parts[0] ?? "", parts.at(-1) ?? ""];
  const mayHaveIt = ({ has }: Framework) => names.some(has);
  return FRAMEWORKS.some(mayHaveIt) && (await frameworksIn(files)).some(mayHaveIt);
}
